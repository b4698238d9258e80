package com.audium.server.logger.events;

/** The ids by which a logger chooses its events. */
public interface IEventIDs {
    String START_EVENT_ID = "StartEvent";
    String END_EVENT_ID = "EndEvent";
    String ELEMENT_ENTER_EVENT_ID = "ElementEnterEvent";
    String ELEMENT_EXIT_EVENT_ID = "ElementExitEvent";
    String ELEMENT_DATA_EVENT_ID = "ElementDataEvent";
    String ELEMENT_FLAG_EVENT_ID = "ElementFlagEvent";
    String ELEMENT_INTERACTION_EVENT_ID = "ElementInteractionEvent";
    String DEFAULT_INTERACTION_EVENT_ID = "DefaultInteractionEvent";
    String HOTEVENT_EVENT_ID = "HoteventEvent";
    String HOTLINK_EVENT_ID = "HotlinkEvent";
    String CUSTOM_EVENT_ID = "CustomEvent";
    String WARNING_EVENT_ID = "WarningEvent";
    String ERROR_EVENT_ID = "ErrorEvent";
    String SYSTEM_ERROR_EVENT_ID = "SystemErrorEvent";
    String JAVA_API_ERROR_EVENT_ID = "JavaApiErrorEvent";
    String XML_API_ERROR_EVENT_ID = "XmlApiErrorEvent";
    String VXML_ERROR_EVENT_ID = "VxmlErrorEvent";
    String HTTP_EVENT_ID = "HttpEvent";
    String APPLICATION_ADMIN_EVENT_ID = "ApplicationAdminEvent";
    String APPLICATION_ADMIN_ERROR_EVENT_ID = "ApplicationAdminErrorEvent";
    String GLOBAL_ADMIN_EVENT_ID = "GlobalAdminEvent";
    String GLOBAL_ERROR_EVENT_ID = "GlobalErrorEvent";
    String GLOBAL_CALL_EVENT_ID = "GlobalCallEvent";
}
