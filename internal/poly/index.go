package poly

// An idMap maps feature ids to positive numbers, and all others to 0. Ids that
// are numbered densely go in a slice, so one stray id costs little.
type idMap struct {
	dense  []uint32
	sparse map[uint32]uint32
	count  int
}

func (m *idMap) get(id uint32) uint32 {
	if uint(id) < uint(len(m.dense)) {
		return m.dense[id]
	}
	return m.sparse[id]
}

// reserve makes the slice as long as n ids below end justify.
func (m *idMap) reserve(n int, end uint64) {
	size := int(min(end, 32*uint64(n)+1024))
	if size <= len(m.dense) {
		return
	}
	m.dense = append(m.dense, make([]uint32, size-len(m.dense))...)
	for id, v := range m.sparse {
		if uint(id) < uint(size) {
			m.dense[id] = v
			delete(m.sparse, id)
		}
	}
}

// put adds an id that is not there yet.
func (m *idMap) put(id, v uint32) {
	if m.count++; uint(id) >= uint(len(m.dense)) && 16*m.count >= len(m.dense) {
		m.reserve(m.count, 2*uint64(id)+1)
	}
	switch {
	case uint(id) < uint(len(m.dense)):
		m.dense[id] = v
	case m.sparse == nil:
		m.sparse = map[uint32]uint32{id: v}
	default:
		m.sparse[id] = v
	}
}

// An offsetMap maps keys other than 0 to offsets. It is linearly probed and at
// most half full; a look-up costs one cache miss, where Go's map costs two.
type offsetMap struct {
	slots []offsetSlot
	count int
}

type offsetSlot struct {
	key    uint64
	offset int
}

func newOffsetMap() offsetMap { return offsetMap{slots: make([]offsetSlot, 16)} }

// find returns the slot that has the key, or else the empty one where it belongs.
func (m *offsetMap) find(key uint64) *offsetSlot {
	mask := uint64(len(m.slots) - 1)
	for i := mix(key) & mask; ; i = (i + 1) & mask {
		if s := &m.slots[i]; s.key == key || s.key == 0 {
			return s
		}
	}
}

// put adds a key that is not there yet.
func (m *offsetMap) put(key uint64, offset int) {
	if m.count++; 2*m.count > len(m.slots) {
		old := m.slots
		m.slots = make([]offsetSlot, 2*len(old))
		for _, s := range old {
			if s.key != 0 {
				*m.find(s.key) = s
			}
		}
	}
	*m.find(key) = offsetSlot{key, offset}
}

func mix(h uint64) uint64 {
	h = (h ^ h>>32) * 0x9e3779b97f4a7c15
	return h ^ h>>32
}
