worker_sources = files(
  'model.c',
  'session.c',
  'worker.c',
)

app_sources = files(
  'area.c',
  'choice-list.c',
  'example-card.c',
  'inspector.c',
  'main.c',
  'matrix-view.c',
  'mesh-view.c',
  'panel.c',
  'setting-row.c',
  'sheet-view.c',
  'sidebar.c',
  'start-page.c',
  'timebar.c',
  'window-actions.c',
  'window-keys.c',
  'window.c',
)
