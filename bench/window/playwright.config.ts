import shared from '../../playwright.config';

export default { ...shared, testDir: '.', outputDir: '../../test-results' };
