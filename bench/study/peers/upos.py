"""upos.py TRAIN.conllu TEST.conllu trains NLTK's perceptron with its defaults, and prints a tag a line."""
import random
import sys

from nltk.tag.perceptron import PerceptronTagger


def read(path):
    with open(path, encoding="utf-8") as file:
        for block in file.read().strip().split("\n\n"):
            rows = (line.split("\t") for line in block.split("\n"))
            yield [(row[1], row[3]) for row in rows if row[0].isdigit()]


random.seed(0)  # training shuffles
tagger = PerceptronTagger(load=False)
tagger.train(list(read(sys.argv[1])))
for sentence in read(sys.argv[2]):
    print("\n".join(tag for _, tag in tagger.tag([word for word, _ in sentence])))
