package lists

import (
	"iter"
	"maps"
	"slices"
)

// An Index numbers keys in the order of their arrival. The zero value is empty.
type Index[K comparable] struct {
	Keys []K
	ids  map[K]int32
}

// ID returns the number of key, giving it one if it is new.
func (x *Index[K]) ID(key K) int32 {
	id, ok := x.ids[key]
	if !ok {
		if x.ids == nil {
			x.ids = map[K]int32{}
		}
		id = int32(len(x.Keys))
		x.ids[key], x.Keys = id, append(x.Keys, key)
	}
	return id
}

// Find returns the number of key, if it has one.
func (x *Index[K]) Find(key K) (int32, bool) {
	id, ok := x.ids[key]
	return id, ok
}

// Clone returns an independent copy.
func (x *Index[K]) Clone() Index[K] { return Index[K]{slices.Clone(x.Keys), maps.Clone(x.ids)} }

// NewIndex numbers keys in order, ignoring repeats.
func NewIndex[K comparable](keys []K) Index[K] {
	x := Index[K]{make([]K, 0, len(keys)), make(map[K]int32, len(keys))}
	for _, key := range keys {
		x.ID(key)
	}
	return x
}

// All is the number of the list that holds every key.
const All = 0

// Set is a pointer to a list of distinct keys; nil stands for all keys.
type Set[K comparable] interface {
	comparable
	Len() int
	All() iter.Seq[K]
}

// A Side holds the keys and lists of either the targets or the histories.
type Side[K comparable, S Set[K]] struct {
	Index[K]
	Sets    Index[S]
	Members Rows[int32] // of each list; complete after Close

	last   S // features come in runs that share a list
	lastID int32
}

// NewSide starts a side whose first keys are those of index, which it keeps.
func NewSide[K comparable, S Set[K]](index Index[K]) *Side[K, S] {
	s := &Side[K, S]{Index: index}
	s.Sets.ID(s.last)
	s.Members.EndRow()
	return s
}

// List returns the number of set, adding it and its members if they are new.
func (s *Side[K, S]) List(set S) int32 {
	if set == s.last {
		return s.lastID
	}
	s.last, s.lastID = set, s.Sets.ID(set)
	if int(s.lastID) == s.Members.Len() {
		if items := s.Members.Items; cap(items)-len(items) < set.Len() {
			s.Members.Items = slices.Grow(items, len(items)+set.Len()) // append's own growth would copy far more
		}
		for key := range set.All() {
			s.Members.Items = append(s.Members.Items, s.ID(key))
		}
		s.Members.EndRow()
	}
	return s.lastID
}

// Append adds a new set whose members are already numbered.
func (s *Side[K, S]) Append(set S, members []int32) {
	s.Sets.ID(set)
	s.Members.Items = append(s.Members.Items, members...)
	s.Members.EndRow()
}

// Close fills the list [All] with every key and, after them, so many nameless
// ones. The histories have one of those, which stands for any unknown history.
func (s *Side[K, S]) Close(nameless int) {
	n := len(s.Keys) + nameless
	items := make([]int32, n, n+len(s.Members.Items))
	for i := range items {
		items[i] = int32(i)
	}
	s.Members.Items = append(items, s.Members.Items...)
	for i := range s.Members.Ends {
		s.Members.Ends[i] += int32(n)
	}
}
