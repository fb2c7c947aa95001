// Package cabocha reads and writes the lattice format of the CaboCha parser
// (cabocha -f1), which is MeCab's output with a line before each bunsetsu:
//
//	# a comment
//	* 0 1D 0/1 0.000000
//	猫	名詞,一般,*,*,*,*,猫,ネコ,ネコ
//	が	助詞,格助詞,一般,*,*,*,が,ガ,ガ
//	* 1 -1D 0/0 0.000000
//	鳴く	動詞,自立,*,*,五段・カ行イ音便,基本形,鳴く,ナク,ナク
//	EOS
//
// That line gives the bunsetsu's number, its head with the type of dependency,
// its head and function words, and a score. Training data often stops after the type.
//
//	for s, err := range cabocha.NewReader(file, corpus.Options{Name: name}).All() {
//		if err != nil {
//			return err // or, if corpus.Skippable(err), go on
//		}
//		for i, b := range s.Bunsetsu {
//			fmt.Println(i, s.Tokens[b.Start].Surface, b.Head)
//		}
//	}
//
// Time is linear in the input. See package corpus for encodings and limits.
package cabocha

import (
	"strings"

	"github.com/suitei-nlp/suitei/corpus/mecab"
)

// A Sentence is a sequence of tokens. Its bunsetsu, unless there are none, cover
// all the tokens in order.
type Sentence struct {
	Comments []string // whole lines that start with #, before the first bunsetsu
	Tokens   []mecab.Token
	Bunsetsu []Chunk
	Trailer  []string // such lines further on, as in the extended format; written last
	Line     int      // where the sentence starts in its file; not written
}

// A Chunk is a bunsetsu.
type Chunk struct {
	Start, End int    // it covers Tokens[Start:End]
	Head       int    // the index of the bunsetsu that it depends on, or -1; unchecked
	Type       string // capital letters, most often D, which is also how "" is written

	HeadWord, FunctionWord int     // offsets from Start; 0 if not given
	Score                  float64 // 0 if not given; written with six decimals
}

// Text returns the surfaces of the tokens, joined.
func (s *Sentence) Text() string { return (&mecab.Sentence{Tokens: s.Tokens}).Text() }

const capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

// isComment tells a comment from a token spelled #, which a tab follows.
func isComment(line string) bool {
	if !strings.HasPrefix(line, "#") {
		return false
	}
	surface, _, hasTab := strings.Cut(line, "\t")
	return !hasTab || strings.HasPrefix(surface, "#! ") || strings.HasPrefix(surface, "# ")
}
