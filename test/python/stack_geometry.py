"""Usage: stack_geometry.py FOLDER. Prints where pydicom finds each image, and a sum of its pixels."""

import json
import pathlib
import sys

import pydicom

images = sorted((pydicom.dcmread(path) for path in pathlib.Path(sys.argv[1]).iterdir()), key=lambda image: image.InstanceNumber)
print(json.dumps([
    {
        "position": [float(value) for value in image.ImagePositionPatient],
        "orientation": [float(value) for value in image.ImageOrientationPatient],
        "spacing": [float(value) for value in image.PixelSpacing],
        "source": image.SourceImageSequence[0].ReferencedSOPInstanceUID,
        "meanGrey": float(image.pixel_array.mean()),
    }
    for image in images
]))
