# `./dev translate` brings the .po files up to date with the source.
translations = i18n.gettext('cellwise')[0]
