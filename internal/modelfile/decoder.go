package modelfile

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
)

// A Decoder reads a section's values in order. After a fault it returns zero
// values, and [File.Err] reports the fault.
type Decoder struct {
	file *File
	name string
	data []byte
	at   int
	text string // data as one string, which Texts slices
}

func (d *Decoder) malformed() {
	d.file.fail(fmt.Errorf("%w: section %q is malformed", ErrDamaged, d.name))
	d.at = len(d.data)
}

func (d *Decoder) take(n int) []byte {
	if n > len(d.data)-d.at {
		d.malformed()
		return nil
	}
	d.at += n
	return d.data[d.at-n : d.at : d.at]
}

// Int reads a signed varint.
func (d *Decoder) Int() int { return int(d.int64()) }

func (d *Decoder) int64() int64 {
	v, n := binary.Varint(d.data[d.at:])
	if n <= 0 {
		d.malformed()
		return 0
	}
	d.at += n
	return v
}

// Len reads, as written by [Encoder.Int], a number of items that follow. An
// item takes at least a byte, so the result is safe to allocate by.
func (d *Decoder) Len() int {
	n := d.int64()
	if n < 0 || n > int64(len(d.data)-d.at) {
		d.malformed()
		return 0
	}
	return int(n)
}

// Bool reads a truth value.
func (d *Decoder) Bool() bool { return d.Int() != 0 }

// Float64 reads a number.
func (d *Decoder) Float64() float64 {
	b := d.take(8)
	if b == nil {
		return 0
	}
	return math.Float64frombits(binary.LittleEndian.Uint64(b))
}

// Text reads a string.
func (d *Decoder) Text() string { return string(d.take(d.Len())) }

// Texts reads a list of strings, which share one copy of the section.
func (d *Decoder) Texts() []string {
	list := make([]string, d.Len())
	if len(list) > 0 && d.text == "" {
		d.text = string(d.data)
	}
	for i := range list {
		n := len(d.take(d.Len()))
		list[i] = d.text[d.at-n : d.at]
	}
	return list
}

// Model returns the bytes of an inner model, to be given to its Load
// function, which then uses them without a copy.
func (d *Decoder) Model() io.Reader { return &embedded{data: Slice[byte](d)} }

type embedded struct{ data []byte }

func (e *embedded) next(n int) []byte {
	head := e.data[:n:n]
	e.data = e.data[n:]
	return head
}

func (e *embedded) Read(p []byte) (int, error) {
	if len(e.data) == 0 {
		return 0, io.EOF
	}
	return copy(p, e.next(min(len(p), len(e.data)))), nil
}
