//go:build !linux

package poly

func makeLarge[T any](n int) []T { return make([]T, n) }
