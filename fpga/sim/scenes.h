/* What the simulated board is put through. */
#ifndef SCENES_H
#define SCENES_H

void play_cpu_scenes(void);
void watch_demo(void);
void watch_faulty_demo(void);

/* Parts of the first, for a CPU at 7.16 MHz. */
void wait_scene(void);
void lossless_scene(void);

#endif
