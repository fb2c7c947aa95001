package bunsetsu

import "github.com/suitei-nlp/suitei/corpus/knp"

// SetHeads gives s a well-formed tree, or part of one. A basic phrase then depends
// on the next in its bunsetsu, or on the last of its bunsetsu's head.
func SetHeads(s *knp.Sentence, heads []int) {
	for i, head := range heads {
		s.Bunsetsu[i].Head, s.Bunsetsu[i].Type = head, "D"
	}
	for i, k := 0, 0; k < len(s.Phrases) && len(heads) > 0; k++ {
		p := &s.Phrases[k]
		for s.Bunsetsu[i].End < p.End {
			i++
		}
		p.Head, p.Type = k+1, "D"
		switch {
		case p.End < s.Bunsetsu[i].End:
		case heads[i] < 0:
			p.Head = -1
		default:
			for s.Phrases[p.Head].End < s.Bunsetsu[heads[i]].End {
				p.Head++
			}
		}
	}
}
