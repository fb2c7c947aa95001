package cli

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// A Bar shows progress on standard error if that is a terminal, and otherwise nothing.
type Bar struct{ bar *progressbar.ProgressBar }

// Progress starts a bar of total steps, or a spinner if total is not positive.
func (c *Call) Progress(title string, total int) Bar {
	file, ok := c.Stderr.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return Bar{}
	}
	if total <= 0 {
		total = -1
	}
	return Bar{progressbar.NewOptions(total,
		progressbar.OptionSetWriter(file),
		progressbar.OptionSetDescription(title),
		progressbar.OptionShowCount(),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionClearOnFinish())}
}

// Set moves the bar to the given step.
func (b Bar) Set(step int) {
	if b.bar != nil {
		_ = b.bar.Set(step) // a bar that cannot be drawn must not stop the work
	}
}

// Done removes the bar.
func (b Bar) Done() {
	if b.bar != nil {
		_ = b.bar.Finish()
	}
}
