/* What the simulated board is put through. Each scene's picture goes to `directory`. */
#ifndef SCENES_H
#define SCENES_H

void play_cpu_scenes(const char *directory);
void watch_demo(const char *directory);

#endif
