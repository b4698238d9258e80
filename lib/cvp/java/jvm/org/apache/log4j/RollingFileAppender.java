package org.apache.log4j;

import java.io.IOException;

/** See {@link Appender}. */
public class RollingFileAppender extends FileAppender {
    public RollingFileAppender() {}

    public RollingFileAppender(Layout layout, String file) throws IOException {
        super(layout, file);
    }

    public RollingFileAppender(Layout layout, String file, boolean append) throws IOException {
        super(layout, file);
    }

    public void setMaxFileSize(String size) {}

    public void setMaximumFileSize(long size) {}

    public void setMaxBackupIndex(int count) {}
}
