package modelfile

import (
	"encoding/binary"
	"slices"
	"unsafe"
)

// Number is a type of fixed size that arrays may hold.
type Number interface {
	~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~float32 | ~float64
}

// PutSlice appends an array, aligned and little-endian.
func PutSlice[T Number](e *Encoder, values []T) {
	e.Int(len(values))
	e.data = append(e.data, make([]byte, padding(e.size()))...)
	start := len(e.data)
	e.data = append(e.data, rawBytes(values)...)
	if bigEndian() {
		swapBytes[T](e.data[start:])
	}
}

// ShareSlice is [PutSlice] without the copy. The values must not change until
// the outermost model has been saved.
func ShareSlice[T Number](e *Encoder, values []T) {
	if bigEndian() {
		PutSlice(e, values)
	} else {
		e.share(len(values), rawBytes(values))
	}
}

// Slice reads an array. Where it can, the result points into the file's
// bytes, so that a large model loads without a second copy.
func Slice[T Number](d *Decoder) []T {
	n := d.Len()
	d.take(padding(d.at))
	if n > (len(d.data)-d.at)/sizeOf[T]() {
		d.malformed()
		return nil
	}
	if n == 0 {
		return nil
	}
	raw := d.take(n * sizeOf[T]())
	if first := unsafe.Pointer(&raw[0]); !bigEndian() && uintptr(first)%alignment == 0 {
		return unsafe.Slice((*T)(first), n)
	}
	values := make([]T, n)
	copy(rawBytes(values), raw)
	if bigEndian() {
		swapBytes[T](rawBytes(values))
	}
	return values
}

func sizeOf[T Number]() int { return int(unsafe.Sizeof(T(0))) }

func rawBytes[T Number](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*sizeOf[T]())
}

func bigEndian() bool { return binary.NativeEndian.Uint16([]byte{0, 1}) == 1 }

func swapBytes[T Number](raw []byte) {
	for value := range slices.Chunk(raw, sizeOf[T]()) {
		slices.Reverse(value)
	}
}
