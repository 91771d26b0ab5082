export { countsSchema, type Counts } from '../endpoints/binary/arm';
