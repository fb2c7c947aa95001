package modelfile

import (
	"encoding/binary"
	"slices"
)

// Reseal returns a copy of data with its length and checksums made right.
// Fuzz tests use it to get past the checksums to the loader behind them.
func Reseal(data []byte) []byte {
	data = slices.Clone(data)
	if end := len(data) - checksumSize; end >= headerSize {
		le := binary.LittleEndian
		le.PutUint64(data[offsetLength:], uint64(len(data)))
		le.PutUint32(data[offsetChecksum:], checksum(0, data[:offsetChecksum]))
		le.PutUint32(data[end:], checksum(0, data[:end]))
	}
	return data
}
