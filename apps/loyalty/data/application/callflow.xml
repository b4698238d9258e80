<?xml version="1.0" encoding="UTF-8"?>
<call_flow first_element="AskNumber">
  <element_def name="AskNumber">
    <voice class="com.audium.server.voiceElement.digit.MBasicDigit"><static>AskNumber.xml</static></voice>
    <exit_state name="done"><next_element>FindMember</next_element></exit_state>
    <exit_state name="max_nomatch"/>
    <exit_state name="max_noinput"/>
  </element_def>
  <element_def name="FindMember">
    <decision><class src="loyalty.FindMember"/></decision>
    <exit_state name="found"><next_element>AskPoints</next_element></exit_state>
    <exit_state name="unknown"><next_element>Unknown</next_element></exit_state>
  </element_def>
  <element_def name="AskPoints">
    <voice class="com.audium.server.voiceElement.digit.MBasicDigit"><static>AskPoints.xml</static></voice>
    <exit_state name="done"><next_element>Redeem</next_element></exit_state>
    <exit_state name="max_nomatch"/>
    <exit_state name="max_noinput"/>
  </element_def>
  <element_def name="Redeem">
    <action><class src="loyalty.Redeem"/></action>
    <exit_state name="done"><next_element>Result</next_element></exit_state>
  </element_def>
  <element_def name="Result">
    <voice class="com.audium.server.voiceElement.audio.MAudio"><static>Result.xml</static></voice>
    <exit_state name="done"/>
  </element_def>
  <element_def name="Unknown">
    <voice class="com.audium.server.voiceElement.audio.MAudio"><static>Unknown.xml</static></voice>
    <exit_state name="done"/>
  </element_def>
</call_flow>
