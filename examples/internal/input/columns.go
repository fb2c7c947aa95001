package input

import (
	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/corpus/mecab"
)

// absent fills a column that does not apply.
const absent = "*"

// The least numbers of columns of a known word. Jumandic has fewer.
const (
	ipadicColumns = 9
	unidicColumns = 12
)

// Columns are what the feature of a MeCab word says, with * for what it does not.
type Columns struct {
	POS                                string
	Subclasses                         [3]string // from coarse to fine; jumandic has one
	ConjType, ConjForm, Lemma, Reading string
}

// ColumnsOf reads a feature of jumandic, IPAdic or UniDic, told apart by width.
// It looks at no other word, so one odd row cannot spoil the rest of a file.
func ColumnsOf(feature string) Columns {
	var room [32]string
	fields := mecab.SplitFeature(room[:0], feature)
	at := func(i int) string {
		if i < len(fields) && fields[i] != "" {
			return fields[i]
		}
		return absent
	}
	// The wide dictionaries print few columns for an unknown word. The layouts then
	// agree, but for a noun's finer subclasses: in jumandic no noun conjugates.
	unknownNoun := at(2) != absent && at(4) == absent && at(0) == "名詞"
	if len(fields) < ipadicColumns && !unknownNoun {
		return Columns{at(0), [3]string{at(1), absent, absent}, at(2), at(3), at(4), at(5)}
	}
	c := Columns{at(0), [3]string{at(1), at(2), at(3)}, at(4), at(5), at(6), at(7)}
	if len(fields) >= unidicColumns {
		c.Lemma, c.Reading = c.Reading, c.Lemma
	}
	return c
}

// Morpheme returns t as KNP would write it, with the tags of its own dictionary.
// The surface stands in for a missing lemma or reading.
func Morpheme(t mecab.Token) knp.Morpheme {
	c := ColumnsOf(t.Feature)
	orSurface := func(column string) string {
		if column == absent {
			return t.Surface
		}
		return column
	}
	return knp.Morpheme{
		Surface: t.Surface, Reading: orSurface(c.Reading), Lemma: orSurface(c.Lemma),
		POS: c.POS, SubPOS: c.Subclasses[0], ConjType: c.ConjType, ConjForm: c.ConjForm, Info: "NIL",
	}
}
