// Quicksort on a global array.
int items[20];

void swap(int i, int j) {
    int kept = items[i];
    items[i] = items[j];
    items[j] = kept;
}

void sort(int low, int high) {
    if (low >= high) return;
    int pivot = items[(low + high) / 2], i = low, j = high;
    do {
        while (items[i] < pivot) i++;
        while (items[j] > pivot) j--;
        if (i <= j) swap(i++, j--);
    } while (i <= j);
    sort(low, j);
    sort(i, high);
}

int main(void) {
    int seed = 7;
    for (int i = 0; i < 20; ++i) items[i] = (seed = (seed * 75 + 74) % 257) - 100;
    sort(0, 19);
    for (int i = 0; i < 20; ++i) print(items[i]);
}
