package org.apache.logging.log4j.core.config;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;

/** A configuration that is still to be read. */
public class ConfigurationSource {
    private final InputStream stream;

    public ConfigurationSource(InputStream stream) throws IOException {
        this.stream = stream;
    }

    public ConfigurationSource(InputStream stream, File file) {
        this.stream = stream;
    }

    public InputStream getInputStream() {
        return stream;
    }
}
