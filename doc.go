// Package suitei is the root of a set of estimation primitives for natural
// language processing. It exports nothing; import the package you need.
//
// The estimators know nothing of languages, corpora or flags:
//
//   - [github.com/suitei-nlp/suitei/maxent] fits P(t|h) over features that pair
//     a list of targets with a list of histories.
//     [github.com/suitei-nlp/suitei/gis] is a second trainer for it, and
//     [github.com/suitei-nlp/suitei/featsel] chooses its features.
//   - [github.com/suitei-nlp/suitei/nested] estimates the probability of two
//     hierarchical events from counts and tests of independence.
//   - [github.com/suitei-nlp/suitei/loglinear] scores sparse vectors, and
//     [github.com/suitei-nlp/suitei/expgrad] learns its weights, online or in
//     batch, by exponentiated gradient.
//
// Around them, [github.com/suitei-nlp/suitei/corpus] reads and writes data,
// [github.com/suitei-nlp/suitei/thesaurus] holds word classes and
// [github.com/suitei-nlp/suitei/viterbi] finds best paths. The commands under
// examples are whole applications built on these packages.
package suitei
