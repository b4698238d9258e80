package org.apache.naming.java;

import java.util.Hashtable;
import javax.naming.Context;
import javax.naming.spi.InitialContextFactory;
import offhook.naming.Names;

/** JNDI's way in, which jndi.properties names. It bears the name of Tomcat's, since some code asks for that one. */
public class javaURLContextFactory implements InitialContextFactory {
    @Override
    public Context getInitialContext(Hashtable<?, ?> environment) {
        return Names.context();
    }
}
