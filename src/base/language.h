/* For the programs' main(). */
#pragma once

/* Takes up the user's locale, with the translations of the build folder that the program is in, or
 * else those in @installed_folder. */
void cw_speak_users_language(const char *installed_folder);

/* The folder of the running program. */
char *cw_find_program_folder(void);
