import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import opennlp.tools.ml.maxent.GISTrainer;
import opennlp.tools.ml.model.Event;
import opennlp.tools.ml.model.OnePassDataIndexer;
import opennlp.tools.util.ObjectStreamUtils;
import opennlp.tools.util.TrainingParameters;

/**
 * Runs OpenNLP's GIS on one thread: Gis ITERATIONS EVENTS, or Gis ITERATIONS COUNTS CLASSES.
 * Prints the cost as JSON, a line for the set-up and then one for each iteration.
 */
public class Gis {
    public static void main(String[] args) throws Exception {
        List<Event> events = args.length == 2 ? events(args[1]) : bigrams(args[1], args[2]);
        System.setOut(new Stopwatch(System.out));
        var parameters = new TrainingParameters();
        parameters.put("Cutoff", 0);
        var indexer = new OnePassDataIndexer();
        indexer.init(parameters, new HashMap<>());
        indexer.index(ObjectStreamUtils.createObjectStream(events));
        var trainer = new GISTrainer();
        trainer.init(parameters, new HashMap<>());
        trainer.trainModel(Integer.parseInt(args[0]), indexer, 1);
    }

    static List<Event> events(String path) throws Exception {
        List<Event> events = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of(path))) {
            String[] fields = line.split(" ");
            events.add(new Event(fields[0], Arrays.copyOfRange(fields, 1, fields.length)));
        }
        return events;
    }

    /** The predicates of a pair are its history, that word's classes, and a constant. */
    static List<Event> bigrams(String counts, String classes) throws Exception {
        Map<String, String[]> predicates = new HashMap<>();
        for (String line : Files.readAllLines(Path.of(classes))) {
            String[] fields = (line + "\tall").split("\t");
            predicates.put(fields[0], fields);
        }
        List<Event> events = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of(counts))) {
            String[] fields = line.split("\t");
            for (int n = Integer.parseInt(fields[2]); n > 0; n--) {
                events.add(new Event(fields[1], predicates.get(fields[0])));
            }
        }
        return events;
    }

    /** The trainer has no callback, but prints a message before its first iteration and after each. */
    static class Stopwatch extends PrintStream {
        final com.sun.management.OperatingSystemMXBean system =
            ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
        final PrintStream laps;
        long cpu = 0, wall = System.nanoTime() - ManagementFactory.getRuntimeMXBean().getUptime() * 1_000_000;

        Stopwatch(PrintStream laps) {
            super(OutputStream.nullOutputStream());
            this.laps = laps;
        }

        @Override
        public void print(String message) {
            if (message.startsWith("Performing") || message.contains("loglikelihood")) {
                long cpuNow = system.getProcessCpuTime(), wallNow = System.nanoTime();
                laps.println("{\"cpu\": " + (cpuNow - cpu) / 1e9 + ", \"wall\": " + (wallNow - wall) / 1e9 + "}");
                cpu = cpuNow;
                wall = wallNow;
            }
        }
    }
}
