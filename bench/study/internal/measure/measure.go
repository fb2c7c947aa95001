// Package measure times whole processes, and runs rivals in turn.
package measure

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A Sample is the cost of one run. What was not measured is 0.
type Sample struct {
	CPU    float64 `json:"cpu,omitzero"` // seconds, user and system
	Wall   float64 `json:"wall,omitzero"`
	PeakMB float64 `json:"peak_mb,omitzero"` // resident, in 10⁶ bytes
}

// Median returns the median of each figure.
func Median(samples []Sample) Sample {
	if len(samples) == 0 {
		return Sample{}
	}
	median := func(figure func(Sample) float64) float64 {
		values := make([]float64, len(samples))
		for i, s := range samples {
			values[i] = figure(s)
		}
		slices.Sort(values)
		return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
	}
	return Sample{
		median(func(s Sample) float64 { return s.CPU }),
		median(func(s Sample) float64 { return s.Wall }),
		median(func(s Sample) float64 { return s.PeakMB }),
	}
}

// Race runs the contenders in turn, so that a change in the machine's speed
// falls on all alike. Each runs up to rounds times, and stops early once its
// samples add up to budget seconds of CPU time, or of wall time if they have none.
func Race(rounds int, budget float64, contenders ...func() Sample) [][]Sample {
	samples, spent := make([][]Sample, len(contenders)), make([]float64, len(contenders))
	for range rounds {
		for i, run := range contenders {
			if spent[i] >= budget {
				continue
			}
			s := run()
			if samples[i], spent[i] = append(samples[i], s), spent[i]+s.CPU; s.CPU == 0 {
				spent[i] += s.Wall
			}
		}
	}
	return samples
}

// A Command is a process to measure.
type Command struct {
	Args   []string
	Env    []string // beyond this process's
	Dir    string   // absolute
	Stdout string   // a file in Dir, or "" to discard the output
}

// launchVariable tells a process to be the launcher, and where to put the sample.
const launchVariable = "SUITEI_STUDY_SAMPLE"

// Run runs c, and returns its cost and what it wrote to standard error.
//
// Linux counts a parent's memory toward its child's peak. So the command is
// started by a fresh copy of this program, whose main must begin with [Launch].
func Run(ctx context.Context, c Command) (sample Sample, stderr string, err error) {
	self, err := os.Executable()
	if err != nil {
		return sample, "", err
	}
	var log bytes.Buffer
	path := filepath.Join(c.Dir, "sample.json")
	launcher := exec.CommandContext(ctx, self, c.Args...)
	launcher.Dir, launcher.Stderr = c.Dir, &log
	launcher.Env = slices.Concat(os.Environ(), c.Env, []string{launchVariable + "=" + path})
	launcher.Cancel = func() error { return launcher.Process.Signal(os.Interrupt) }
	launcher.WaitDelay = 5 * time.Second
	if c.Stdout != "" {
		out, createErr := os.Create(filepath.Join(c.Dir, c.Stdout))
		if createErr != nil {
			return sample, "", createErr
		}
		defer func() { err = errors.Join(err, out.Close()) }()
		launcher.Stdout = out
	}
	if err := launcher.Run(); ctx.Err() != nil {
		return sample, "", ctx.Err()
	} else if err != nil {
		const tail = 2000
		return sample, "", fmt.Errorf("%s failed: %w\n%s", strings.Join(c.Args, " "), err, bytes.TrimSpace(log.Bytes()[max(0, log.Len()-tail):]))
	}
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, &sample)
	}
	return sample, log.String(), err
}

// Launch returns at once, unless [Run] started this process. Then it runs the
// command, records its cost and exits.
func Launch() {
	path := os.Getenv(launchVariable)
	if path == "" {
		return
	}
	if err := launch(path, os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func launch(path string, args []string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := os.Unsetenv(launchVariable); err != nil {
		return err
	}
	child := exec.CommandContext(ctx, args[0], args[1:]...)
	child.Stdout, child.Stderr = os.Stdout, os.Stderr
	began := time.Now()
	if err := child.Run(); err != nil {
		return err
	}
	wall, state := time.Since(began).Round(time.Microsecond), child.ProcessState
	data, err := json.Marshal(Sample{(state.UserTime() + state.SystemTime()).Seconds(), wall.Seconds(), peakBytes(state) / 1e6})
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}
