package dev.platen;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Holds the code to docs/architecture.md. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArchitectureTest {
  private JavaClasses product;

  @BeforeAll
  void read() {
    product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(
                location ->
                    !location.contains("-tests.jar") && !location.contains("/test-classes/"))
            .importPackages("dev.platen");
    assertThat(product).extracting(JavaClass::getSimpleName).contains("Spool", "Drivers", "Server");
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.platen.(**)").should().beFreeOfCycles().check(product);
  }

  @Test
  void theSpoolKnowsNoProtocolAndNoScriptEngine() {
    noClasses()
        .that()
        .resideInAPackage("dev.platen.spool..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "com.hp.jipp..",
            "reactor.netty.http..",
            "io.netty.handler.codec.http..",
            "java.net.http..",
            "org.graalvm..")
        .check(product);
  }

  @Test
  void driversKnowOnlyWhatTheSpoolOffersThem() {
    noClasses()
        .that()
        .resideInAPackage("dev.platen.drivers..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.platen.spool.pipeline..",
            "dev.platen.spool.job..",
            "dev.platen.spool.cost..",
            "dev.platen.spool.routing..")
        .check(product);
  }

  @Test
  void onlyTheSpoolSpeaksToTheDatabase() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.platen.spool..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "dev\\.platen\\.spool\\.(store\\.Sql|cost\\.Ledger|job\\.JobWrites)|io\\.r2dbc\\..*")
        .check(product);
  }

  @Test
  void onlyTheCompositionRootAndThePluginsMakeDrivers() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.platen.drivers..", "dev.platen.server", "dev.platen.plugins")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.platen.drivers..")
        .check(product);
  }

  /** NullAway passes over any package that is not marked. */
  @Test
  void everyPackageIsNullMarked() {
    assertThat(product.stream().map(JavaClass::getPackage).distinct())
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }
}
