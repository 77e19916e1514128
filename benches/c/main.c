/* Parses the file `input` once for each line on standard input, and prints the nodes and the nanoseconds. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static size_t nodes;
static const unsigned char *cursor;
static int yylex(void);

static void yyerror(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}

#include "parser.c"

#define FOUND(token) return cursor = YYCURSOR, token

static int yylex(void) {
    const unsigned char *YYCURSOR = cursor, *YYMARKER;
    for (;;) {
        /*!re2c re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0; */
        /*!include:re2c "scanner.re" */
    }
}

int main(void) {
    FILE *file = fopen("input", "rb");
    if (!file || fseek(file, 0, SEEK_END)) return 1;
    size_t size = ftell(file);
    unsigned char *input = calloc(size + 1, 1);
    rewind(file);
    if (!input || fread(input, 1, size, file) != size) return 1;
    while (getchar() != EOF) {
        struct timespec start, end;
        nodes = 0;
        cursor = input;
        clock_gettime(CLOCK_MONOTONIC, &start);
        yyparse();
        clock_gettime(CLOCK_MONOTONIC, &end);
        printf("%zu %lld\n", nodes, (end.tv_sec - start.tv_sec) * 1000000000LL + end.tv_nsec - start.tv_nsec);
        fflush(stdout);
    }
}
