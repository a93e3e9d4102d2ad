package org.lockstepgraph.tests;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md, over the compiled sources of every module in the checkout. */
class ArchitectureTest {
    /** A module may use only those before it. */
    private static final List<String> MODULES =
            List.of("graph-computer", "provider", "gremlin-plugin", "server-config", "spark", "cli", "benchmarks");

    private static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    private static JavaClasses product;

    @BeforeAll
    static void importProduct() throws IOException {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        try (Stream<Path> modules = Files.list(CHECKOUT)) {
            product = new ClassFileImporter()
                    .importPaths(modules.map(module -> module.resolve("target/classes"))
                            .filter(Files::isDirectory)
                            .toList());
        }
        assertThat(product.stream().map(ArchitectureTest::module).distinct())
                .contains("graph-computer", "provider")
                .isSubsetOf(MODULES);
    }

    private static String module(JavaClass type) {
        return type.getSource()
                .map(source ->
                        CHECKOUT.relativize(Path.of(source.getUri())).getName(0).toString())
                .orElse("");
    }

    private static DescribedPredicate<JavaClass> in(List<String> modules) {
        return describe("are in " + modules, type -> modules.contains(module(type)));
    }

    @Test
    void aModuleUsesOnlyThoseBeforeIt() {
        for (int i = 1; i < MODULES.size(); i++) {
            noClasses()
                    .that(in(MODULES.subList(0, i)))
                    .should()
                    .dependOnClassesThat(in(List.of(MODULES.get(i))))
                    .check(product);
        }
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(product);
    }

    @Test
    void eachPackageIsInOneModuleAndIsNullMarked() {
        product.stream()
                .collect(groupingBy(JavaClass::getPackage, mapping(ArchitectureTest::module, toSet())))
                .forEach((javaPackage, modules) -> {
                    assertThat(modules).as(javaPackage.getName()).hasSize(1);
                    assertThat(javaPackage.isAnnotatedWith(NullMarked.class))
                            .as(javaPackage.getName() + " is @NullMarked")
                            .isTrue();
                });
    }

    @Test
    void snapshotsAndKernelsKnowNothingOfTinkerPop() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.lockstepgraph.snapshot..",
                        "org.lockstepgraph.parallel..",
                        "org.lockstepgraph.analytics..",
                        "org.lockstepgraph.algorithm..",
                        "org.lockstepgraph.operation..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.tinkerpop..", "org.lockstepgraph.computer..", "org.lockstepgraph.traversal..")
                .check(product);
    }

    @Test
    void onlyTheStoreKnowsRocksDb() {
        onlyWithin("org.lockstepgraph.store..", "org.rocksdb..");
    }

    @Test
    void onlyBenchmarksKnowThePeers() {
        onlyWithin("org.lockstepgraph.benchmarks..", "com.arcadedb..", "org.jgrapht..");
    }

    @Test
    void theLibraryNeedsNoGroovyServerOrSpark() {
        noClasses()
                .that(in(List.of("graph-computer", "provider")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..groovy..", "org.apache.tinkerpop.gremlin.server..", "org.apache.spark..", "picocli..")
                .check(product);
    }

    private static void onlyWithin(String allowed, String... libraries) {
        noClasses()
                .that()
                .resideOutsideOfPackage(allowed)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(libraries)
                .check(product);
    }
}
