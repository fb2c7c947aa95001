// Package report keeps the raw results of the performance study, and turns them
// into Markdown and SVG.
package report

import (
	"encoding/json"
	"fmt"
	"io"
	"regexp"

	"github.com/suitei-nlp/suitei/bench/study/internal/measure"
)

// Results holds the latest run of each section, by name.
type Results map[string]*Section

// A Section is what one run of one part of the study found.
type Section struct {
	Setting Setting  `json:"setting"`
	Peers   []string `json:"peers,omitempty"`   // with their versions
	Missing []string `json:"missing,omitempty"` // peers and data
	Tables  []Table  `json:"tables,omitempty"`
	Charts  []Chart  `json:"charts,omitempty"`
}

// A Setting tells when and where a section ran.
type Setting struct {
	Date    string  `json:"date"`
	Commit  string  `json:"commit"`
	Machine string  `json:"machine"`
	Seconds float64 `json:"seconds"`
	Quick   bool    `json:"quick,omitzero"`
	Busy    bool    `json:"busy,omitzero"` // other work competed for the cores
}

// A Table compares programs on one job.
type Table struct {
	Title   string   `json:"title"`
	ByWall  bool     `json:"by_wall,omitzero"`  // the ratios are of wall time, not CPU time
	Score   string   `json:"score,omitzero"`    // what the rows' scores are
	Against []string `json:"against,omitempty"` // the rows that each get a column of ratios
	Rows    []Row    `json:"rows"`
	Notes   []string `json:"notes,omitempty"`
}

// A Row holds the runs of one program.
type Row struct {
	Name     string           `json:"name"`
	Command  string           `json:"command,omitzero"`
	Headline string           `json:"headline,omitzero"` // if set, the row is in the summary under this name
	Score    *float64         `json:"score,omitempty"`
	Samples  []measure.Sample `json:"samples"`
}

// A Chart is one SVG file.
type Chart struct {
	Name   string  `json:"name"`
	Alt    string  `json:"alt"`
	Panels []Panel `json:"panels"`
}

// A Panel is a plot on logarithmic axes.
type Panel struct {
	Title  string   `json:"title"`
	X      string   `json:"x"`
	Y      string   `json:"y"`
	Rule   float64  `json:"rule,omitzero"` // the height of a dashed line
	Series []Series `json:"series"`
}

// A Series is a line through points (x, y).
type Series struct {
	Name   string       `json:"name"`
	Points [][2]float64 `json:"points"`
}

var chartName = regexp.MustCompile(`^[a-z-]+$`)

// Load reads what Save wrote.
func Load(r io.Reader) (Results, error) {
	results := Results{}
	if err := json.NewDecoder(r).Decode(&results); err != nil {
		return nil, err
	}
	if results == nil {
		return Results{}, nil
	}
	for name, s := range results {
		if s == nil {
			return nil, fmt.Errorf("section %q is null", name)
		}
		for _, c := range s.Charts {
			if !chartName.MatchString(c.Name) || len(c.Panels) == 0 {
				return nil, fmt.Errorf("chart %q needs panels, and a name of letters and hyphens", c.Name)
			}
		}
	}
	return results, nil
}

// innermost matches an array or object that holds only numbers.
var innermost = regexp.MustCompile(`[\[{](\s*("\w+": )?[-+.e\d]+,?)+\s*[\]}]`)

// Save writes JSON, with a sample or a point to a line.
func (r Results) Save(w io.Writer) error {
	data, err := json.MarshalIndent(r, "", " ")
	if err != nil {
		return err
	}
	breaks := regexp.MustCompile(`\n\s*`)
	data = innermost.ReplaceAllFunc(data, func(b []byte) []byte { return breaks.ReplaceAll(b, nil) })
	_, err = w.Write(append(data, '\n'))
	return err
}
