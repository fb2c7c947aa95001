import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import opennlp.tools.postag.POSSample;
import opennlp.tools.postag.POSTaggerFactory;
import opennlp.tools.postag.POSTaggerME;
import opennlp.tools.util.ObjectStreamUtils;
import opennlp.tools.util.TrainingParameters;

/** Upos TRAIN.conllu TEST.conllu trains OpenNLP's tagger with its defaults, and prints a tag a line. */
public class Upos {
    public static void main(String[] args) throws Exception {
        PrintStream out = System.out;
        System.setOut(System.err); // the trainer's messages
        var train = ObjectStreamUtils.createObjectStream(read(args[0]));
        var tagger = new POSTaggerME(POSTaggerME.train("en", train, TrainingParameters.defaultParams(), new POSTaggerFactory()));
        for (POSSample sentence : read(args[1])) {
            out.println(String.join("\n", tagger.tag(sentence.getSentence())));
        }
    }

    static List<POSSample> read(String path) throws Exception {
        List<POSSample> sentences = new ArrayList<>();
        for (String block : Files.readString(Path.of(path)).strip().split("\n\n+")) {
            List<String> words = new ArrayList<>(), tags = new ArrayList<>();
            for (String line : block.split("\n")) {
                String[] fields = line.split("\t");
                if (fields[0].chars().allMatch(Character::isDigit)) {
                    words.add(fields[1]);
                    tags.add(fields[3]);
                }
            }
            sentences.add(new POSSample(words, tags));
        }
        return sentences;
    }
}
