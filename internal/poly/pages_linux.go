package poly

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// makeLarge returns n zeros that will be read in random order. With small pages
// nearly every such read would also miss the TLB, so it asks for huge ones.
func makeLarge[T any](n int) []T {
	s := make([]T, n)
	if size := n * int(unsafe.Sizeof(s[0])); size >= 4<<20 {
		// This is only advice: a refusal costs speed alone.
		_ = unix.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size), unix.MADV_HUGEPAGE)
	}
	return s
}
