package org.apache.log4j;

import java.io.InputStream;
import java.net.URL;
import java.util.Properties;
import offhook.logging.Thresholds;

/** Takes the levels from a configuration. */
public class PropertyConfigurator {
    public static void configure(Properties properties) {
        Thresholds.configure(properties);
    }

    public static void configure(String file) {
        Thresholds.configure(file);
    }

    public static void configure(URL url) {
        Thresholds.configure(() -> url.openStream());
    }

    public static void configure(InputStream stream) {
        Thresholds.configure(() -> stream);
    }

    public static void configureAndWatch(String file) {
        configure(file);
    }

    public static void configureAndWatch(String file, long delay) {
        configure(file);
    }
}
