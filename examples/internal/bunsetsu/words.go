package bunsetsu

import (
	"strings"

	"github.com/suitei-nlp/suitei/corpus/knp"
)

// A Role is the part that a word plays in its bunsetsu.
type Role uint8

// The roles, in the tag sets of JUMAN, IPADIC and UniDic.
const (
	Content  Role = iota // nouns, predicates, adverbs and the like
	Affix                // prefixes and suffixes
	Function             // particles, auxiliaries and the copula
	Symbol               // punctuation and brackets
)

// RoleOf returns the role of a word.
func RoleOf(m *knp.Morpheme) Role {
	switch m.POS {
	case "助詞", "助動詞", "判定詞":
		return Function
	case "特殊", "記号", "補助記号", "空白":
		return Symbol
	case "接尾辞", "接頭辞", "接頭詞":
		return Affix
	}
	return Content
}

// Words returns the indices of the content word and the function word of a
// bunsetsu, which must have a word. The content word is the last of its role,
// or else the first word that is no symbol, or else the first word. The function
// word is the last word that is no symbol: in a bare noun or verb, the content
// word itself.
func Words(words []knp.Morpheme) (content, function int) {
	content, function = -1, 0
	first := 0
	for i := len(words) - 1; i >= 0 && content < 0; i-- {
		role := RoleOf(&words[i])
		if role == Symbol {
			continue
		}
		first, function = i, max(function, i)
		if role == Content {
			content = i
		}
	}
	return max(content, first), function
}

// Text returns the surfaces of the words, joined.
func Text(words []knp.Morpheme) string {
	var text strings.Builder
	for i := range words {
		text.WriteString(words[i].Surface)
	}
	return text.String()
}
