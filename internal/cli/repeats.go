package cli

import (
	"flag"
	"fmt"
)

// refuseRepeats makes it an error to give a flag of text two values, until restore
// is called. Such flags name files, and the first would silently go unread.
func refuseRepeats(flags *flag.FlagSet) (restore func()) {
	flags.VisitAll(func(f *flag.Flag) {
		if getter, ok := f.Value.(flag.Getter); ok {
			if _, isText := getter.Get().(string); isText {
				f.Value = &single{Value: f.Value}
			}
		}
	})
	return func() {
		flags.VisitAll(func(f *flag.Flag) {
			if s, ok := f.Value.(*single); ok {
				f.Value = s.Value // help goes by its type
			}
		})
	}
}

type single struct {
	flag.Value
	given bool
}

func (s *single) Set(value string) error {
	if s.given && value != s.String() {
		return fmt.Errorf("it takes one value, and already has %q", s.String())
	}
	s.given = true
	return s.Value.Set(value)
}
