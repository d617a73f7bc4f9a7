package io.github.xgraft.internal.workflow.deploy;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.PatchTarget;
import io.github.xgraft.internal.workflow.run.PatchedFile;
import io.github.xgraft.internal.workflow.run.Reports;
import io.github.xgraft.internal.workflow.run.WriteOptions;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** A directory, whose files the patches name. They are written as one transaction. */
final class DirectoryTarget implements PatchTarget {
  private final FilePatcher patcher;
  private final Path root;

  DirectoryTarget(FilePatcher patcher, Path root) {
    this.patcher = patcher;
    this.root = root;
  }

  @Override
  public List<Report> inspect(Function<PatchedFile, Report> reportOf, WriteOptions options) {
    DirectoryDeployment directory = open(List.of(), options);
    DeploymentPatcher run = new DeploymentPatcher(patcher, directory);
    return Reports.withRunMessages(
        () -> {
          run.run(name -> Transaction.readWhole(directory.path(name)));
          return run.reports(reportOf);
        },
        () -> Transaction.warningsFor(directory.paths(run.files())));
  }

  @Override
  public FilePatcher.Result result() {
    throw PatchTargets.needsOutput(root, "a directory", "DIR");
  }

  @Override
  public List<Report> writeInPlace(WriteOptions options) {
    DirectoryDeployment directory = open(List.of(), options);
    DeploymentPatcher run = new DeploymentPatcher(patcher, directory);
    return options.inTransaction(
        directory.paths(run.files()),
        patcher.settings().inputs(),
        transaction -> {
          Map<String, PatchedFile> reached =
              run.run(name -> transaction.with(directory.path(name), old -> old));
          Consumer<String> stage =
              name -> {
                PatchedFile file = requireNonNull(reached.get(name));
                if (file.isChanged()) {
                  transaction.stage(
                      directory.path(name), file.result()::writeTo, options.backupSuffix());
                }
              };
          return run.finish(
              () -> {
                run.forEach(List.copyOf(reached.keySet()), stage);
                transaction.commit();
              });
        });
  }

  @Override
  public List<Report> writeTo(Path output, WriteOptions options) {
    if (Files.exists(output) && !Files.isDirectory(output)) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(output.toString()),
          "this is no directory, and the result of " + root + " is one; name a directory");
    }
    DirectoryDeployment directory = open(List.of(output), options);
    DeploymentPatcher run = new DeploymentPatcher(patcher, directory);
    Map<String, PatchedFile> copies = new LinkedHashMap<>();
    run.run(name -> Transaction.readWhole(directory.path(name)))
        .forEach((name, file) -> run.aliasesOf(name).forEach(alias -> copies.put(alias, file)));
    List<Report> reports =
        options.inTransaction(
            List.of(),
            List.of(),
            transaction -> run.finish(() -> writeCopies(copies, output, transaction, options)));
    return Reports.startingWith(Transaction.warningsFor(directory.paths(run.files())), reports);
  }

  private void writeCopies(
      Map<String, PatchedFile> copies, Path output, Transaction transaction, WriteOptions options) {
    Map<Path, String> namesByPath = new LinkedHashMap<>();
    transaction.createDirectories(output, root);
    for (String name : copies.keySet()) {
      Path path = output.resolve(name);
      transaction.createDirectories(
          requireNonNull(path.getParent()), FilePaths.directoryOf(root.resolve(name)));
      namesByPath.put(path, name);
    }
    List<Path> paths = FilePaths.distinct(List.copyOf(namesByPath.keySet()));
    options.refuseOverwriting(paths, patcher.settings().inputs());
    refuseLinksOut(paths, output);
    transaction.add(paths, List.of());
    Reports.ofEach(
        paths.stream().map(Path::toString).toList(),
        index -> 0,
        index -> {
          String name = requireNonNull(namesByPath.get(paths.get(index)));
          transaction.stageOutput(
              paths.get(index),
              requireNonNull(copies.get(name)).result()::writeTo,
              root.resolve(name),
              options.backupSuffix());
          return null;
        });
    transaction.commit();
  }

  /** A link in the output may lead back to the input, which the run must leave as it is. */
  private static void refuseLinksOut(List<Path> paths, Path output) {
    Path inside = FilePaths.normalRealPath(output.resolve("."));
    for (Path path : paths) {
      Path real = FilePaths.realPath(path);
      if (!real.startsWith(inside)) {
        throw new PatchException(
            Code.INVALID_ARGUMENT,
            Location.of(path.toString()),
            "a link leads out of the output directory, to "
                + real
                + "; remove it, or write elsewhere");
      }
    }
  }

  private DirectoryDeployment open(List<Path> outputs, WriteOptions options) {
    List<Path> ownFiles = new ArrayList<>(patcher.settings().inputs());
    ownFiles.addAll(outputs);
    return new DirectoryDeployment(root, ownFiles, options.backupSuffix());
  }
}
