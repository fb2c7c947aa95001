package bunsetsu

import (
	"slices"

	"github.com/suitei-nlp/suitei/corpus/knp"
)

// SetHeads gives s a well-formed tree. A basic phrase then depends on the next
// in its bunsetsu, or on the last of its bunsetsu's head.
func SetHeads(s *knp.Sentence, heads []int) {
	phraseAt := func(morpheme int) int {
		at, _ := slices.BinarySearchFunc(s.Phrases, morpheme+1, func(c knp.Chunk, end int) int { return c.End - end })
		return at
	}
	for i := range s.Phrases {
		s.Phrases[i].Head, s.Phrases[i].Type = i+1, 'D'
	}
	for i, head := range heads {
		s.Bunsetsu[i].Head, s.Bunsetsu[i].Type = head, 'D'
		if len(s.Phrases) == 0 {
			continue
		}
		if last := phraseAt(s.Bunsetsu[i].End - 1); last == len(s.Phrases)-1 {
			s.Phrases[last].Head = -1
		} else {
			s.Phrases[last].Head = max(last+1, phraseAt(s.Bunsetsu[head].End-1))
		}
	}
}
