package org.apache.log4j.xml;

import org.apache.log4j.PropertyConfigurator;

/** Its parent tells XML from properties by the text. */
public class DOMConfigurator extends PropertyConfigurator {}
