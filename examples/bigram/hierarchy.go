package main

import (
	"slices"
	"strings"

	"github.com/suitei-nlp/suitei/maxent"
	"github.com/suitei-nlp/suitei/thesaurus"
)

// A hierarchy is the sets of one side: classes from general to specific, then single words.
type hierarchy struct {
	sets    []*set
	classes map[*set]int // the depth of each set that is a class
}

// classesOf also finds a tagged word such as 猫/名詞/普通名詞/* by its surface.
func classesOf(t *thesaurus.Thesaurus, word string) []thesaurus.Class {
	if t == nil {
		return nil
	}
	classes := t.Classes(word)
	if surface, tags, _ := strings.Cut(word, "/"); classes == nil && strings.Count(tags, "/") == 2 {
		return t.Classes(surface)
	}
	return classes
}

// newHierarchy puts the counted words, and any others, in their classes. Only
// counted words get sets of their own. The thesaurus may be nil.
func newHierarchy(t *thesaurus.Thesaurus, counted, others []string, namesAreCodes bool) *hierarchy {
	h := &hierarchy{classes: map[*set]int{}}
	if t != nil {
		members := make([][]string, t.Len())
		for _, word := range slices.Concat(counted, others) {
			for _, class := range classesOf(t, word) {
				members[class] = append(members[class], word)
			}
		}
		for class, words := range members {
			if len(words) == 0 {
				continue
			}
			name := t.Label(thesaurus.Class(class))
			if namesAreCodes {
				name += "{" + strings.Join(slices.Compact(slices.Clone(words[:min(3, len(words))])), " ") + " …}"
			}
			h.sets = append(h.sets, maxent.NewSet("["+name+"]", words...))
			h.classes[h.sets[len(h.sets)-1]] = t.Depth(thesaurus.Class(class))
		}
	}
	for _, word := range counted {
		h.sets = append(h.sets, maxent.NewSet(word, word))
	}
	return h
}

// levels is the number of values that level returns.
const levels = 7

// level tells the set of all (0), classes by their depth (1 to 5), and words (6).
func (h *hierarchy) level(s *set) int {
	if s == nil {
		return 0
	}
	if depth, ok := h.classes[s]; ok {
		return min(depth, levels-2)
	}
	return levels - 1
}

// without returns the words that are not in others.
func without(words, others []string) (rest []string) {
	seen := make(map[string]struct{}, len(others))
	for _, word := range others {
		seen[word] = struct{}{}
	}
	for _, word := range words {
		if _, ok := seen[word]; !ok {
			rest = append(rest, word)
		}
	}
	return rest
}
