package io.github.xgraft.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.xgraft.Patch;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.update.UpdateException;
import io.github.xgraft.update.Updater;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Fails each updater call of a patch in turn. */
public final class FailingUpdater {
  private FailingUpdater() {}

  /**
   * Checks that the tree is restored after each failure, whether it comes before or after the
   * call's effect.
   */
  public static void assertRollsBack(Patch patch, String input, ObjectModel model) {
    Object document = model.parse(input);
    List<Object> before = model.snapshot(document);
    for (int failing = 0; ; failing++) {
      AtomicInteger left = new AtomicInteger(failing / 2);
      Updater updater = failing(model.updater(), left, failing % 2 == 1);
      Throwable thrown = catchThrowable(() -> patch.apply(document, updater));
      if (thrown != null) {
        assertThat(thrown).isInstanceOfAny(PatchException.class, LinkageError.class);
        assertThat(model.snapshot(document))
            .as("%s after failure %d", model, failing)
            .isEqualTo(before);
      }
      if (left.get() >= 0) {
        return;
      }
      assertThat(thrown).isNotNull();
    }
  }

  private static Updater failing(Updater updater, AtomicInteger left, boolean afterwards) {
    return (Updater)
        Proxy.newProxyInstance(
            Updater.class.getClassLoader(),
            new Class<?>[] {Updater.class},
            (proxy, method, arguments) -> {
              boolean fails =
                  !method.getName().equals("getNavigator") && left.getAndDecrement() == 0;
              if (fails && !afterwards) {
                throw new UpdateException("planned");
              }
              Object result;
              try {
                result = method.invoke(updater, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
              if (fails) {
                throw new LinkageError("planned");
              }
              return result;
            });
  }
}
