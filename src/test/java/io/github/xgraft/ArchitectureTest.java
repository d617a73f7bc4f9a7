package io.github.xgraft;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.xgraft");
  private static final String[] OBJECT_MODELS = {
    "org.w3c.dom..", "org.jdom2..", "org.dom4j..", "nu.xom.."
  };

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.github.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noPublicSignatureHasAnInternalType() {
    List<JavaMember> members =
        CLASSES.stream()
            .filter(
                type ->
                    !type.getPackageName().contains(".internal")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getAllMembers().stream())
            .filter(
                member ->
                    !Collections.disjoint(
                        member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED)))
            .toList();
    assertThat(members)
        .isNotEmpty()
        .noneMatch(
            member ->
                member.getAllInvolvedRawTypes().stream()
                    .map(JavaClass::getName)
                    .anyMatch(name -> name.contains("xgraft.internal")));
  }

  @Test
  void theExecutorKnowsNoObjectModelDialectOrFile() {
    noClasses()
        .that()
        .resideInAnyPackage("..engine", "..xpath", "..patch")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(OBJECT_MODELS)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("..source", "..dialect", "..store", "java.nio.file..")
        .check(CLASSES);
  }

  @Test
  void frontEndsUseThePublicApiAlone() {
    noClasses()
        .that()
        .resideInAnyPackage("..cli", "io.github.xgraft.maven")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.github.xgraft.internal..")
        .check(CLASSES);
  }

  @Test
  void optionalLibrariesStayInTheirPlaces() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..update")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.jdom2..", "org.dom4j..", "nu.xom..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackages("..cli", "io.github.xgraft.maven")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "org.apache.maven..")
        .check(CLASSES);
  }
}
