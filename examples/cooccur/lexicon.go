package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/corpus/mecab"
	"github.com/suitei-nlp/suitei/examples/cooccur/internal/kana"
	"github.com/suitei-nlp/suitei/internal/cli"
)

// addLexicons lists the words of MeCab lexicons. Bad rows are counted and left
// out, as the stock JUMAN dictionary has a few; a file with no good row is an error.
func addLexicons(c *cli.Call, bank *kana.Treebank, paths []string) error {
	for _, path := range paths {
		var words, bad int
		var firstFault error
		err := c.EachFile([]string{path}, func(r io.Reader, options corpus.Options) error {
			if path != "-" && options.Name != path && !strings.Contains(filepath.Base(options.Name), ".csv") {
				return nil // a dictionary's directory also holds its settings
			}
			for entry, err := range mecab.NewLexiconReader(r, options).All() {
				if err == nil {
					if err = listWord(bank, entry); err != nil {
						err = &corpus.Error{File: options.Name, Err: err}
					}
				}
				if err == nil {
					words++
				} else if !corpus.Skippable(err) {
					return err
				} else if bad++; bad == 1 {
					firstFault = err
				}
			}
			return nil
		})
		switch {
		case err != nil:
			return err
		case words == 0:
			return errors.Join(fmt.Errorf("%s: the lexicon has no usable words", path), firstFault)
		case bad > 0:
			c.Logf("%s: %d words; %d rows skipped, the first being %v", path, words, bad, firstFault)
		}
	}
	return nil
}

var jumanParts = strings.Fields("名詞 動詞 形容詞 副詞 連体詞 接続詞 感動詞 指示詞 助詞 助動詞 判定詞 接頭辞 接尾辞 特殊 未定義語")

func listWord(bank *kana.Treebank, entry mecab.Entry) error {
	f := mecab.SplitFeature(nil, strings.TrimRight(entry.Feature, ","))
	if len(f) < 6 || len(f) > 7 || !slices.Contains(jumanParts, f[0]) {
		return fmt.Errorf("%q: want JUMAN's features: part of speech, subclass, conjugation, form, lemma, reading and at most one more", entry.Surface)
	}
	m := knp.Morpheme{Surface: entry.Surface, POS: f[0], SubPOS: f[1], ConjType: f[2], ConjForm: f[3], Lemma: f[4], Reading: f[5]}
	kana.Compose(&m)
	return bank.List(&m, entry.Cost)
}
