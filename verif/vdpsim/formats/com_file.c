#include "formats/com_file.h"

#include "base/files.h"
#include "base/report.h"
#include "formats/foreign_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_FILE_NAME = 0x5c, SECOND_FILE_NAME = 0x6c, COMMAND_LINE = 0x80 };
enum { NAME_BYTES = 8, ENDING_BYTES = 3 };

/* Returns where that part of the word ends. */
static const char *put_part(uint8_t *part, size_t room, const char *text)
{
    const size_t length = strcspn(text, ". \t");
    memset(part, ' ', room);
    for (size_t i = 0; i < length && i < room; i++) {
        if (text[i] == '*') {
            memset(part + i, '?', room - i);
            break;
        }
        part[i] = (uint8_t)toupper((uint8_t)text[i]);
    }
    return text + length;
}

/* Takes the next word of `text` for the name of a file: a drive, 8 letters and 3. Returns the rest. */
static const char *put_file_name(uint8_t *block, const char *text)
{
    text += strspn(text, " \t");
    if (isalpha((uint8_t)text[0]) && text[1] == ':') {
        block[0] = (uint8_t)(toupper((uint8_t)text[0]) - 'A' + 1);
        text += 2;
    }
    text = put_part(block + 1, NAME_BYTES, text);
    text = put_part(block + 1 + NAME_BYTES, ENDING_BYTES, text + (*text == '.'));
    return text + strcspn(text, " \t");
}

static uint8_t *laid_out(const uint8_t *program, size_t size, const char *arguments)
{
    uint8_t *memory = allocate(COM_END);
    put_file_name(memory + SECOND_FILE_NAME, put_file_name(memory + FIRST_FILE_NAME, arguments));
    char *line = (char *)memory + COMMAND_LINE + 1;
    if (*arguments)
        snprintf(line, COM_START - COMMAND_LINE - 1, " %s", arguments);
    memory[COMMAND_LINE] = (uint8_t)strlen(line);
    memcpy(memory + COM_START, program, size);
    return memory;
}

uint8_t *com_load(const char *path, const char *arguments)
{
    size_t size;
    uint8_t *program = file_read(path, COM_END - COM_START, &size), *memory = NULL;
    if (!program)
        return NULL;
    if (!size)
        refuse("%s: the file is empty", path);
    else if (foreign_kind(program, size))
        refuse("%s: this is %s, not an MSX-DOS program", path, foreign_kind(program, size));
    else
        memory = laid_out(program, size, arguments);
    free(program);
    return memory;
}
