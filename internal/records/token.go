package records

import (
	"cmp"
	"fmt"
	"strings"
)

// A Token is a line of MeCab's output, which CaboCha's lattice embeds.
type Token struct{ Surface, Feature, Extra string }

// ParseToken parses "surface⇥feature" and any further columns.
func ParseToken(line string) (t Token, err error) {
	t.Surface, t.Feature, _ = cutByte(line, '\t')
	if t.Feature, t.Extra, _ = cutByte(t.Feature, '\t'); t.Surface == "" || t.Feature == "" {
		return t, fmt.Errorf("want a surface, a tab and comma-separated features; found %s", Quote(line))
	}
	return t, nil
}

// AppendToken appends the line of t.
func AppendToken(b []byte, t Token) ([]byte, error) {
	if t.Surface == "" || BreaksField(t.Surface) || BreaksField(t.Feature) || t.Extra != "" && BreaksLine(t.Extra) {
		return b, fmt.Errorf("token %s is empty, or holds a tab or a line break", Quote(t.Surface))
	}
	b = append(append(append(b, t.Surface...), '\t'), cmp.Or(strings.TrimRight(t.Feature, " "), "*")...)
	if t.Extra != "" {
		b = append(append(b, '\t'), t.Extra...)
	}
	return append(b, '\n'), nil
}
