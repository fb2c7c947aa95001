package trie

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func randomText(r *rand.Rand, alphabet []rune, length int) string {
	text := make([]rune, length)
	for i := range text {
		text[i] = alphabet[r.IntN(1+r.IntN(len(alphabet)))]
	}
	return string(text)
}

func TestPrefixesEqualScan(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	alphabet := []rune("aあ\x00😀é\uFFFD")
	for c := '一'; c < '一'+200; c++ {
		alphabet = append(alphabet, c)
	}
	for range 200 {
		letters, keys := alphabet[:1+r.IntN(1+r.IntN(len(alphabet)))], make([]string, r.IntN(500))
		for i := range keys {
			keys[i] = randomText(r, letters, 1+r.IntN(4))
		}
		slices.Sort(keys)
		keys = slices.Compact(keys)
		trie, err := Build(keys)
		if err != nil {
			t.Fatal(err)
		}
		for i, key := range keys {
			if got, ok := trie.Find(key); !ok || got != i {
				t.Fatalf("Find(%q) = %d, %v; want %d", key, got, ok, i)
			}
		}
		for range 50 {
			text, want := randomText(r, letters, r.IntN(4))+[]string{"", "z", "\xff"}[r.IntN(3)]+randomText(r, letters, 2), map[int]int{}
			for i, key := range keys {
				if strings.HasPrefix(text, key) {
					want[len(key)] = i
				}
			}
			if got := maps.Collect(trie.Prefixes(text)); !maps.Equal(got, want) {
				t.Fatalf("Prefixes(%q) = %v, want %v", text, got, want)
			}
		}
	}
}

func TestBuildRefusesBadKeys(t *testing.T) {
	for _, keys := range [][]string{{""}, {"a", "a"}, {"b", "a"}, {"\xff"}} {
		if _, err := Build(keys); err == nil {
			t.Errorf("Build(%q) succeeded", keys)
		}
	}
}
