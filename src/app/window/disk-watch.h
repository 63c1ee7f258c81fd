/* Notices that the case's files have changed on disk. Polling also works on network drives, and
 * for folders that are replaced as a whole. */
#pragma once

#include "app/window/banners.h"

/* It lasts as long as @banners, which show what it finds. */
void cw_disk_watch_start(CwBanners *banners);
