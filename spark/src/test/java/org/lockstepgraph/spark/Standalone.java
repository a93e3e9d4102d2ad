package org.lockstepgraph.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.master.Master;
import org.apache.spark.deploy.worker.Worker;
import scala.Option;

/**
 * Spark's own master and two workers of one core, each a process on loopback, under target/standalone. They start at
 * first need, and end when this JVM does, however it does: each waits for the end of its standard input.
 */
final class Standalone {
    private static final String HOSTS = "-Djdk.net.hosts.file=" + System.getProperty("jdk.net.hosts.file");
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";
    static final Map<String, String> SETTINGS = Map.of(
            "spark.executor.memory", "512m",
            "spark.executor.extraJavaOptions", '"' + HOSTS + "\" " + QUICK_START,
            "spark.scheduler.minRegisteredResourcesRatio", "1",
            "spark.cores.max", "2");

    private static final Pattern URL = Pattern.compile("(spark://\\S+)\n");
    private static final List<Process> PROCESSES = new ArrayList<>();
    private static String master;

    private Standalone() {}

    static synchronized String master() {
        if (master == null) {
            try {
                Path home = Files.createTempDirectory(
                        Files.createDirectories(Path.of("target/standalone").toAbsolutePath()), "home");
                // A worker insists on a distribution's layout. Executors get their jars by extraClassPath.
                Files.createDirectory(home.resolve("jars"));
                master = awaitUrl(start(home, "master"));
                for (String worker : List.of("worker-1", "worker-2")) {
                    start(home, worker, master);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }
        return master;
    }

    /** Runs the master, or the worker with this name for this master. Every port is one that is free. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length == 1) {
            var started = Master.startRpcEnvAndEndpoint(Settings.LOOPBACK, 0, 0, new SparkConf());
            System.out.println(started._1().address().toSparkURL());
        } else {
            Worker.startRpcEnvAndEndpoint(
                    Settings.LOOPBACK,
                    0,
                    0,
                    1,
                    1024,
                    new String[] {arguments[1]},
                    arguments[0],
                    Option.empty(),
                    new SparkConf(),
                    Option.empty());
        }
        System.in.readAllBytes();
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        System.exit(0);
    }

    private static Path start(Path home, String... arguments) throws IOException {
        String javaHome = System.getProperty("java.home");
        List<String> command =
                new ArrayList<>(List.of(Path.of(javaHome, "bin", "java").toString(), "-Xmx256m", HOSTS, QUICK_START));
        command.addAll(JavaRuntime.flags());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Standalone.class.getName()));
        command.addAll(List.of(arguments));
        Path log = home.resolve(arguments[0] + ".log");
        var builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        javaHome,
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.12",
                        "SPARK_LOCAL_IP",
                        Settings.LOOPBACK,
                        "SPARK_LOCAL_HOSTNAME",
                        Settings.LOOPBACK));
        PROCESSES.add(builder.start());
        return log;
    }

    private static String awaitUrl(Path log) throws IOException, InterruptedException {
        for (int tries = 0; tries < 1200 && PROCESSES.get(0).isAlive(); tries++) {
            Matcher url = URL.matcher(Files.readString(log));
            if (url.find()) {
                return url.group(1);
            }
            Thread.sleep(100);
        }
        throw new AssertionError("The master did not start: " + Files.readString(log));
    }
}
