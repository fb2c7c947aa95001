package report

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"math"
	"regexp"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

const panelWidth, panelHeight vg.Length = 320, 240

// Colour and shape both tell the series apart, for readers who see only one.
var (
	colours = []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {120, 80, 160, 255}}
	shapes  = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.CrossGlyph{}}
)

var fontFamily = regexp.MustCompile(`style="font-family:[^;"]*`)

// WriteSVG draws the panels, two to a row.
func (c *Chart) WriteSVG(w io.Writer) error {
	tiles := draw.Tiles{Cols: min(2, len(c.Panels)), Rows: (len(c.Panels) + 1) / 2, PadTop: 8, PadBottom: 8, PadLeft: 8, PadRight: 14, PadX: 20, PadY: 16}
	image := vgsvg.New(panelWidth*vg.Length(tiles.Cols), panelHeight*vg.Length(tiles.Rows))
	canvas := draw.New(image)
	canvas.SetColor(color.White) // a dark page would hide the text
	canvas.Fill(canvas.Path())
	for i, panel := range c.Panels {
		p, err := panel.plot()
		if err != nil {
			return err
		}
		p.Draw(tiles.At(canvas, i%2, i/2))
	}
	var svg bytes.Buffer
	if _, err := image.WriteTo(&svg); err != nil {
		return err
	}
	// Few viewers have the font that the text was laid out in; these have its widths.
	_, err := w.Write(fontFamily.ReplaceAll(svg.Bytes(), []byte(`style="font-family:Liberation Sans,Arial,Helvetica,sans-serif`)))
	return err
}

func (panel *Panel) plot() (*plot.Plot, error) {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = panel.Title, panel.X, panel.Y
	for _, style := range []*text.Style{&p.Title.TextStyle, &p.X.Label.TextStyle, &p.Y.Label.TextStyle, &p.X.Tick.Label, &p.Y.Tick.Label, &p.Legend.TextStyle} {
		style.Font.Variant, style.Font.Size = "Sans", 9
	}
	p.Title.TextStyle.Font.Size, p.Title.Padding, p.X.Label.Padding, p.Y.Label.Padding = 11, 4, 3, 3
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	p.Add(grid)
	for i, series := range panel.Series {
		var points plotter.XYs
		for _, xy := range series.Points {
			if min(xy[0], xy[1]) > 1e-30 && max(xy[0], xy[1]) < 1e30 { // the rest have no place on these axes
				points = append(points, plotter.XY{X: xy[0], Y: xy[1]})
			}
		}
		if len(points) == 0 {
			continue
		}
		line, marks, err := plotter.NewLinePoints(points)
		if err != nil {
			return nil, err
		}
		line.Color, line.Width = colours[i%len(colours)], 1.3
		marks.Color, marks.Shape, marks.Radius = line.Color, shapes[i%len(shapes)], 2.5
		p.Add(line, marks)
		p.Legend.Add(series.Name, line, marks)
	}
	if panel.Rule > 1e-30 && panel.Rule < 1e30 {
		rule := plotter.NewFunction(func(float64) float64 { return panel.Rule })
		rule.Color, rule.Dashes, rule.Samples = color.Gray{Y: 90}, []vg.Length{4, 3}, 2
		p.Add(rule)
		p.Y.Min, p.Y.Max = min(p.Y.Min, panel.Rule), max(p.Y.Max, panel.Rule)
	}
	logarithmic(&p.X)
	logarithmic(&p.Y)
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs, p.Legend.Padding = true, true, 4, 1
	return p, nil
}

func logarithmic(axis *plot.Axis) {
	if axis.Min > axis.Max {
		axis.Min, axis.Max = 1, 1
	}
	axis.Min, axis.Max = axis.Min/1.3, axis.Max*1.3
	axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.TickerFunc(ticks)
}

// ticks labels the powers of ten, and over a short range their doubles and quintuples too.
func ticks(low, high float64) (all []plot.Tick) {
	for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power++ {
		for digit := 1; digit < 10; digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(power)}
			if digit == 1 || high < 100*low && (digit == 2 || digit == 5) || high < 4*low {
				tick.Label = strconv.FormatFloat(tick.Value, 'f', max(0, -power), 64) + "\u00a0"
				if power < -3 {
					tick.Label = fmt.Sprintf("%de%d\u00a0", digit, power)
				}
			}
			if low <= tick.Value && tick.Value <= high {
				all = append(all, tick)
			}
		}
	}
	return all
}
