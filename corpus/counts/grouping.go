package counts

import (
	"fmt"
	"strings"
)

func groupedError(field string) error {
	return fmt.Errorf("count %q could be thousands or a fraction; write it without grouping, or with a fourth decimal", field)
}

// mayBeGrouped reports whether a count has the shape of 1.200 or 12,345.
func mayBeGrouped(field string) bool {
	i := strings.IndexAny(field, ".,")
	return 0 < i && i <= 3 && len(field) == i+4 && field[0] != '0' && !strings.ContainsAny(field, "eE")
}

// A grouping gathers what a table shows of whether its points mark thousands. They
// may if counts such as 1.200 stand beside whole ones below 1000, and no others.
// A program that writes three decimals writes them in every row.
type grouping struct {
	first    string // the first count that could be read both ways
	line     int
	small    bool
	ruledOut bool
}

func (g *grouping) seeWhole(count float64) {
	g.small, g.ruledOut = true, g.ruledOut || count >= 1000
}

func (g *grouping) see(field string, count float64, line int) {
	switch {
	case g.ruledOut:
	case !strings.Contains(field, "."):
		g.seeWhole(count)
	case !mayBeGrouped(field):
		g.ruledOut = true
	case g.line == 0:
		g.first, g.line = field, line
	}
}

func (g *grouping) inDoubt() bool { return g.line > 0 && g.small && !g.ruledOut }
