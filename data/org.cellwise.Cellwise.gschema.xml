<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="cellwise">
  <schema id="org.cellwise.Cellwise" path="/org/cellwise/Cellwise/">
    <key name="window-size" type="(ii)">
      <default>(0, 0)</default>
      <summary>The window's width and height, or zeros to suit the screen</summary>
    </key>
    <key name="is-maximized" type="b">
      <default>false</default>
      <summary>Whether the window fills the screen</summary>
    </key>
    <key name="dividers" type="(ii)">
      <default>(-1, -1)</default>
      <summary>Where the set-up ends and the inspector begins, or -1 to suit the window</summary>
    </key>
    <key name="pane-sizes" type="(iii)">
      <default>(0, 0, 0)</default>
      <summary>An earlier version's dividers, of which the first is taken over</summary>
    </key>
    <key name="is-setting-up" type="b">
      <default>true</default>
      <summary>Whether the set-up goes first in a window that is too small for all panes</summary>
    </key>
    <key name="show-setup" type="b">
      <default>true</default>
      <summary>Whether the set-up is shown</summary>
    </key>
    <key name="show-matrix" type="b">
      <default>true</default>
      <summary>Whether the matrix and the other tabs are shown</summary>
    </key>
    <key name="show-inspector" type="b">
      <default>true</default>
      <summary>Whether the inspector is shown</summary>
    </key>
    <key name="show-entries" type="b">
      <default>false</default>
      <summary>Whether each setting shows its file and entry</summary>
    </key>
    <key name="celsius" type="b">
      <default>false</default>
      <summary>Whether temperatures are shown in degrees Celsius</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="default"/>
        <choice value="force-light"/>
        <choice value="force-dark"/>
      </choices>
      <default>'default'</default>
      <summary>Light, dark, or as the system</summary>
    </key>
    <key name="history-megabytes" type="i">
      <range min="1" max="1000000"/>
      <default>512</default>
      <summary>The memory that each window may spend on earlier steps</summary>
    </key>
    <key name="recent" type="as">
      <default>[]</default>
      <summary>The addresses of the cases that were used last, the latest first</summary>
    </key>
  </schema>
</schemalist>
