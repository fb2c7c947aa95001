package main

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A script is a kind of character. An unknown word is a run of one script,
// perhaps followed by an ending in hiragana.
type script uint8

const (
	symbol script = iota
	kanji
	hiragana
	katakana
	letter
	digit
	scripts // their number
)

func (s script) String() string {
	return [...]string{"symbol", "kanji", "hiragana", "katakana", "letter", "digit"}[s]
}

// wholeRun reports whether an unknown word of the script takes the rest of its run.
func (s script) wholeRun() bool { return s >= katakana }

func scriptOf(r rune) script {
	switch {
	case r >= 0x4E00 && r <= 0x9FFF, r >= 0x3400 && r <= 0x4DBF, r >= 0xF900 && r <= 0xFAFF,
		r >= 0x20000 && r <= 0x3FFFF, r == '々', r == '〆', r == '〇':
		return kanji
	case r >= 'ぁ' && r <= 'ゟ':
		return hiragana
	case r >= 'ァ' && r <= 'ヿ' && r != '・', r >= 0x31F0 && r <= 0x31FF, r >= 'ｦ' && r <= 'ﾟ':
		return katakana
	case unicode.IsLetter(r), unicode.IsMark(r) && !unicode.Is(unicode.Variation_Selector, r):
		return letter
	case unicode.IsDigit(r):
		return digit
	}
	return symbol
}

// joinsDigits reports whether r belongs to a number when a digit is on each side.
func joinsDigits(r rune) bool { return strings.ContainsRune(",.，．千万億兆", r) }

// A shape is a spelling taken apart: a stem of one script, and what follows it.
type shape struct {
	script script
	length int // of the stem, in characters
	stem   string
	tail   string
}

func shapeOf(surface string) shape {
	first, _ := utf8.DecodeRuneInString(surface)
	s := shape{script: scriptOf(first), stem: surface}

	for i, r := range surface {
		if scriptOf(r) != s.script {
			next, _ := utf8.DecodeRuneInString(surface[i+utf8.RuneLen(r):])
			if s.script != digit || !joinsDigits(r) || scriptOf(next) != digit {
				s.stem, s.tail = surface[:i], surface[i:]
				break
			}
		}
		s.length++
	}
	return s
}
