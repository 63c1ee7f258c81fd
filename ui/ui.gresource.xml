<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/cellwise/Cellwise">
    <file>style.css</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file alias="icons/scalable/apps/org.cellwise.Cellwise.svg">org.cellwise.Cellwise.svg</file>
  </gresource>
  <gresource prefix="/org/cellwise/Cellwise/ui">
    <file>banner.ui</file>
    <file>banners.ui</file>
    <file>coefficients-view.ui</file>
    <file>convergence-view.ui</file>
    <file>error-view.ui</file>
    <file>example-card.ui</file>
    <file>gradient-view.ui</file>
    <file>handover-view.ui</file>
    <file>header.ui</file>
    <file>inspector.ui</file>
    <file>ldu-view.ui</file>
    <file>lesson-editor.ui</file>
    <file>lesson-question.ui</file>
    <file>lesson-view.ui</file>
    <file>look-menu.ui</file>
    <file>matrix-view.ui</file>
    <file>mesh-view.ui</file>
    <file>plots-view.ui</file>
    <file>results-form.ui</file>
    <file>results-row.ui</file>
    <file>results-view.ui</file>
    <file>setting-row.ui</file>
    <file>sidebar.ui</file>
    <file>solid-bar.ui</file>
    <file>solver-view.ui</file>
    <file>start-page.ui</file>
    <file>study-picker.ui</file>
    <file>study-reading-view.ui</file>
    <file>study-runner.ui</file>
    <file>study-view.ui</file>
    <file>sweep-view.ui</file>
    <file>table-view.ui</file>
    <file>timebar.ui</file>
    <file>tool-bar.ui</file>
    <file>walk-view.ui</file>
    <file>window.ui</file>
    <file>workspace.ui</file>
  </gresource>
</gresources>
