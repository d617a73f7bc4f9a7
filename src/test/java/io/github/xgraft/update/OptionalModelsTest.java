package io.github.xgraft.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import org.jaxen.Navigator;
import org.junit.jupiter.api.Test;

/** Each updater works with no object model on the class path but its own. */
class OptionalModelsTest {
  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static void assertWorksAlone(Class<?> updaterType, Class<?> library) throws Exception {
    URL[] classPath = {locationOf(updaterType), locationOf(Navigator.class), locationOf(library)};
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader alone =
        new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader())) {
      Thread.currentThread().setContextClassLoader(alone);
      Class<?> api = alone.loadClass(Updater.class.getName());
      Object updater = alone.loadClass(updaterType.getName()).getConstructor().newInstance();
      Object document = api.getMethod("createDocument").invoke(updater);
      Object root =
          api.getMethod("createElement", Object.class, String.class, String.class)
              .invoke(updater, document, null, "r");
      api.getMethod("appendChild", Object.class, Object.class, int.class)
          .invoke(updater, document, root, -1);
      Object navigator = api.getMethod("getNavigator").invoke(updater);
      assertThat(
              alone
                  .loadClass(Navigator.class.getName())
                  .getMethod("getParentNode", Object.class)
                  .invoke(navigator, root))
          .isSameAs(document);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Test
  void eachUpdaterNeedsOnlyItsOwnLibrary() throws Exception {
    assertWorksAlone(DomUpdater.class, DomUpdater.class);
    assertWorksAlone(Jdom2Updater.class, org.jdom2.Document.class);
    assertWorksAlone(Dom4jUpdater.class, org.dom4j.Document.class);
    assertWorksAlone(XomUpdater.class, nu.xom.Document.class);
  }
}
