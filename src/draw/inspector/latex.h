/* A page as LaTeX. */
#pragma once

#include "draw/inspector/page.h"

/* A piece for the body of a document. It is plain ASCII and needs no package. */
char *cw_page_to_latex(const CwPage *page);
