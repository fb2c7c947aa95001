//go:build !unix

package modelfile

import "io"

// Mapped returns r: files are mapped into memory only on Unix.
func Mapped(r io.Reader) io.Reader { return r }
