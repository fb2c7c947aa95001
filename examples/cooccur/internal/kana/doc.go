// Package kana converts a line of unsegmented hiragana to words in their usual
// spelling and a dependency tree over its phrases (bunsetsu).
//
// [Train] makes a [Model] from a [Treebank]. In it each content word owns a
// dictionary of the words that it has occurred with. An [Analyser] searches in
// one of three ways:
//
//   - [DepthFirst] is Takahashi and Itahashi's search, which looks for each word
//     in the dictionaries of the words before it.
//   - [Beam] finds the words of least cost w·f, where the features f are a
//     Kneser-Ney trigram model over word classes, the association of each content
//     word with the three before it, and its fit to the topic. A log-linear model
//     then groups the words and attaches the phrases.
//   - [Bigram] is the baseline: the exact best path under Kneser-Ney bigrams.
//
// Each takes time linear in the line. Loading a model, or having it learn a
// sentence, counts the whole treebank again.
//
//	a, err := kana.NewAnalyser(model, kana.Options{})
//	best, err := a.Best("みずべにすむとり")
//	fmt.Println(best.Text()) // 水辺に住む鳥
package kana
